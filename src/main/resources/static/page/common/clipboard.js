// Buttons that copy text.

import { element } from './dom.js';

const CONFIRM_MILLIS = 2000;

/** Makes the button copy what `text` returns, and say for a moment whether it did. */
export function copyOnClick(button, text) {
  const label = button.textContent;
  button.ariaLive = 'polite';
  button.onclick = async () => {
    const wanted = text();
    const copied = await navigator.clipboard?.writeText(wanted).then(() => true, () => false);
    button.textContent = copied || copyBySelection(wanted, button) ? 'Copied' : 'Not allowed';
    setTimeout(() => (button.textContent = label), CONFIRM_MILLIS);
  };
}

// Over plain HTTP to another host there is no navigator.clipboard.
function copyBySelection(text, button) {
  const field = element('textarea', { className: 'unseen', value: text, readOnly: true });
  button.after(field);
  field.select();
  const copied = document.execCommand('copy');
  field.remove();
  button.focus();
  return copied;
}
