import { TRY_SCRIPT } from './try-script.js';

/** Sorts and filters the tables, and unfolds their rows. In VS Code it also hands links to the editor. */
export const SCRIPT = `
const editor = typeof acquireVsCodeApi === 'function' ? acquireVsCodeApi() : undefined;
const collator = new Intl.Collator(undefined, { numeric: true });

function unfold(button, open) {
  button.setAttribute('aria-expanded', open);
  button.closest('tr').nextElementSibling.hidden = !open;
}

function filter(section) {
  const choices = [...section.querySelectorAll('.filters [role=group]')]
    .map((group) => [...group.querySelectorAll('[aria-pressed=true]')].map(({ dataset }) => dataset.tag))
    .filter((tags) => tags.length > 0);
  const rows = [...section.querySelectorAll('[data-tags]')];
  for (const row of rows) {
    const own = row.dataset.tags.split(' ');
    row.hidden = !choices.every((tags) => tags.some((tag) => own.includes(tag)));
  }
  const shown = rows.filter(({ hidden }) => !hidden).length;
  section.querySelector('output').textContent = choices.length > 0 ? shown + ' of ' + rows.length : '';
}

function reveal(target) {
  if (target.closest('tbody')?.hidden) {
    const section = target.closest('section');
    for (const button of section.querySelectorAll('[aria-pressed]')) button.setAttribute('aria-pressed', false);
    filter(section);
  }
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
  if (!control || control.closest('.try')) return;
  const href = control.getAttribute('href');
  if (control.matches('[aria-expanded]')) {
    unfold(control, control.getAttribute('aria-expanded') !== 'true');
  } else if (control.matches('[aria-pressed]')) {
    control.setAttribute('aria-pressed', control.getAttribute('aria-pressed') !== 'true');
    filter(control.closest('section'));
  } else if (control.matches('thead button')) {
    sortBy(control.closest('th'));
  } else if (control.matches('[data-save]')) {
    editor.postMessage({ save: true });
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
  const shown = [...button.closest('table').querySelectorAll('tbody:not([hidden]) > tr > th > [aria-expanded]')];
  if (event.key === 'ArrowDown') shown[shown.indexOf(button) + 1]?.focus();
  else if (event.key === 'ArrowUp') shown[shown.indexOf(button) - 1]?.focus();
  else if (event.key === 'ArrowRight' || event.key === 'ArrowLeft') unfold(button, event.key === 'ArrowRight');
  else return;
  event.preventDefault();
});

const first = document.querySelector('[data-first]');
if (first) reveal(first);
${TRY_SCRIPT}`;
