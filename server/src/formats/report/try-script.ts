/**
 * Sends the Try it box to the editor at each key, and shows the answers. The page is loaded anew after each run, so
 * the editor keeps the text.
 */
export const TRY_SCRIPT = `
const box = document.getElementById('typed');
if (box && editor) {
  const section = box.closest('.try');
  const { task } = section.dataset;
  const answers = [...section.querySelectorAll('[data-grammar]')];
  const ask = () => {
    box.rows = Math.min(17, Math.max(4, box.value.split('\\n').length + 1));
    for (const answer of answers) answer.setAttribute('aria-busy', true);
    editor.setState({ ...editor.getState(), ['typed ' + task]: box.value });
    editor.postMessage({ text: box.value });
  };
  // Unlike setting the value, this can be undone.
  const type = (text, start, end) => {
    box.focus();
    box.setSelectionRange(start, end);
    document.execCommand('insertText', false, text);
  };
  box.addEventListener('input', ask);
  // With nothing typed, the server gets its thread ready.
  box.addEventListener('focus', () => box.value === '' && ask());
  section.addEventListener('click', ({ target }) => {
    const { sample, line, input } = target.closest('button')?.dataset ?? {};
    if (sample !== undefined) type(sample, 0, box.value.length);
    if (input === undefined) return;
    const lines = box.value.split('\\n');
    const at = line ? Number(line) - 1 : lines.length;
    const start = lines.slice(0, at).join('\\n').length;
    const fresh = at === 0 || (!line && lines.at(-1) === '');
    type((fresh ? '' : '\\n') + input + ' => ', start, line ? lines.slice(0, at + 1).join('\\n').length : start);
  });
  window.addEventListener('message', ({ data }) => {
    const answer = answers.find(({ dataset }) => dataset.grammar === data.grammar);
    if (!answer || data.text !== box.value) return;
    answer.innerHTML = data.html;
    answer.removeAttribute('aria-busy');
  });
  box.value = editor.getState()?.['typed ' + task] ?? '';
  if (box.value !== '') ask();
}
`;
