// Builds elements. Text reaches the page only as text nodes, never as markup.

function withAttributes(node, attributes) {
  Object.entries(attributes).forEach(([name, value]) => value === undefined || node.setAttribute(name, value));
  return node;
}

function element(parent, tag, attributes = {}, text = "") {
  const node = withAttributes(document.createElement(tag), attributes);
  node.textContent = text;
  return parent.appendChild(node);
}

function button(parent, text, action, attributes = {}) {
  const node = element(parent, "button", {type: "button", ...attributes}, text);
  node.addEventListener("click", action);
  return node;
}

/** Adds a labelled list to choose from. Each option is a pair of a value and its text. */
function menu(parent, name, options, onChoice) {
  const label = element(parent, "label");
  element(label, "span", {}, name);
  const select = element(label, "select", {name});
  options.forEach(([value, text]) => element(select, "option", {value}, text));
  select.addEventListener("change", () => onChoice(select.value));
  return select;
}

/** Runs the action that a key has, if any, in place of what the browser would do. */
function onKeys(node, actionsByKey) {
  node.addEventListener("keydown", event => {
    const action = actionsByKey[event.key];
    if (!action || event.ctrlKey || event.metaKey || event.altKey) return;
    event.preventDefault();
    action(event);
  });
}
