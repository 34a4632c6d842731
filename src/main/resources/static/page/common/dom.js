// Building the document. Nothing on this page parses HTML from a string, so an item can only ever be text.

/** An element with the given properties, whose children are nodes or text. */
export function element(tag, properties, ...children) {
  const node = Object.assign(document.createElement(tag), properties);
  node.append(...children);
  return node;
}

/** A copy of one of index.html's templates: its `root`, and each element under the name in its `data-part`. */
export function instantiate(id) {
  const copy = document.importNode(document.getElementById(id).content, true);
  const parts = [...copy.querySelectorAll('[data-part]')].map((node) => [node.dataset.part, node]);
  return { ...Object.fromEntries(parts), root: copy.childElementCount === 1 ? copy.firstElementChild : copy };
}

/** Sets text only if it differs, so that a selection survives and a screen reader does not repeat itself. */
export function setText(node, text) {
  if (node.textContent !== text) {
    node.textContent = text;
  }
}

/** Makes `nodes` the children of `parent`. Those that stay in order are not touched, and so keep the focus. */
export function arrange(parent, nodes) {
  const wanted = new Set(nodes);
  [...parent.children].filter((child) => !wanted.has(child)).forEach((child) => child.remove());
  nodes.forEach((node, index) => {
    if (parent.children[index] !== node) {
      parent.insertBefore(node, parent.children[index] ?? null);
    }
  });
}

/** The present value of one of base.css's colours. */
export function colour(name) {
  return getComputedStyle(document.documentElement).getPropertyValue(`--${name}`);
}
