/** Sorts the tables and unfolds their rows. In VS Code it also hands links to the editor. */
export const SCRIPT = `
const editor = typeof acquireVsCodeApi === 'function' ? acquireVsCodeApi() : undefined;
const collator = new Intl.Collator(undefined, { numeric: true });

function unfold(button, open) {
  button.setAttribute('aria-expanded', open);
  button.closest('tr').nextElementSibling.hidden = !open;
}

function reveal(target) {
  if (target.matches('[aria-expanded]')) unfold(target, true);
  target.focus({ preventScroll: true });
  target.scrollIntoView();
}

function sortBy(header) {
  const table = header.closest('table');
  const direction = header.getAttribute('aria-sort') === 'ascending' ? -1 : 1;
  for (const cell of header.parentElement.cells) cell.removeAttribute('aria-sort');
  header.setAttribute('aria-sort', direction > 0 ? 'ascending' : 'descending');
  const keyed = [...table.tBodies].map((group) => {
    const cell = group.rows[0].cells[header.cellIndex];
    return { group, key: cell.dataset.key ?? cell.textContent.trim() };
  });
  keyed.sort((a, b) => (a.key === '') - (b.key === '') || direction * collator.compare(a.key, b.key));
  table.append(...keyed.map(({ group }) => group));
}

document.addEventListener('click', (event) => {
  const control = event.target.closest('a, button');
  if (!control) return;
  const href = control.getAttribute('href');
  if (control.matches('[aria-expanded]')) {
    unfold(control, control.getAttribute('aria-expanded') !== 'true');
  } else if (control.matches('thead button')) {
    sortBy(control.closest('th'));
  } else if (href.startsWith('#')) {
    reveal(document.getElementById(href.slice(1)));
  } else if (editor) {
    editor.postMessage({ href, line: Number(control.dataset.line) });
  } else {
    return;
  }
  event.preventDefault();
  event.stopPropagation();
});

document.addEventListener('keydown', (event) => {
  const button = event.target.closest('[aria-expanded]');
  if (!button || event.altKey || event.ctrlKey || event.metaKey) return;
  const group = button.closest('tbody');
  if (event.key === 'ArrowDown') group.nextElementSibling?.querySelector('[aria-expanded]').focus();
  else if (event.key === 'ArrowUp') group.previousElementSibling.querySelector('[aria-expanded]')?.focus();
  else if (event.key === 'ArrowRight' || event.key === 'ArrowLeft') unfold(button, event.key === 'ArrowRight');
  else return;
  event.preventDefault();
});

const first = document.querySelector('[data-first]');
if (first) reveal(first);
`;
