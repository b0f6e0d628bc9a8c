// What script adds to every page: suggestions, pasting a walk into the box, "/" to focus it, and copy buttons.

const SUGGEST_DELAY_MS = 80;
const COPIED_FOR_MS = 1500;

// Web servers and proxies refuse long addresses, so a longer text is posted.
const LONGEST_QUERY = 1000;

function create(tag, properties = {}, attributes = {}) {
  const element = Object.assign(document.createElement(tag), properties);
  for (const [name, value] of Object.entries(attributes)) {
    element.setAttribute(name, value);
  }
  return element;
}

const withQuery = (path, q) => `${path}?${new URLSearchParams({ q })}`;

/** The choices for a text: the names that start with it, and then a search for it. */
async function choicesFor(form, text) {
  if (!/^[a-z][\w -]*$/i.test(text)) {
    return [];
  }
  const answer = await fetch(withQuery(form.dataset.suggest, text), { headers: { Accept: "application/json" } })
    .then(response => response.json())
    .catch(() => ({}));
  const names = (answer.suggestions ?? []).map(({ name, module, kind }) => kind
    ? { label: name, detail: `${kind} in ${module}`, href: withQuery(form.action, `${module}::${name}`) }
    : { label: name, detail: "module", href: withQuery(form.action, name) });
  return [...names, { label: `Search for “${text}”`, detail: "in names and descriptions", href: withQuery(form.dataset.words, text) }];
}

function addSuggestions(form, input) {
  const list = create("ul", { id: "suggestions", className: "suggestions", hidden: true }, { role: "listbox", "aria-label": "Suggestions" });
  let active = null;
  let timer;

  function activate(option) {
    active?.setAttribute("aria-selected", "false");
    active = option;
    if (option) {
      option.setAttribute("aria-selected", "true");
      input.setAttribute("aria-activedescendant", option.id);
    } else {
      input.removeAttribute("aria-activedescendant");
    }
  }

  function show(choices) {
    activate(null);
    list.replaceChildren(...choices.map(({ label, detail, href }, place) => {
      const option = create("li", { id: `suggestion-${place}`, onclick: () => location.assign(href) }, { role: "option" });
      option.append(create("span", { textContent: label }), " ", create("span", { textContent: detail, className: "quiet" }));
      return option;
    }));
    list.hidden = choices.length === 0;
    input.setAttribute("aria-expanded", !list.hidden);
  }

  async function refresh() {
    const text = input.value;
    const choices = await choicesFor(form, text.trim());

    // Answers can arrive out of order, or after the person has moved on.
    if (input.value === text && document.activeElement === input) {
      show(choices);
    }
  }

  input.addEventListener("input", () => {
    activate(null);
    clearTimeout(timer);
    timer = setTimeout(refresh, SUGGEST_DELAY_MS);
  });
  input.addEventListener("keydown", event => {
    if (event.isComposing) {
      return;
    }
    if (event.key === "ArrowDown" && list.hidden) {
      refresh();
    } else if (event.key === "ArrowDown") {
      activate(active ? active.nextElementSibling : list.firstElementChild);
    } else if (event.key === "ArrowUp") {
      activate(active ? active.previousElementSibling : list.lastElementChild);
    } else if (event.key === "Enter" && active) {
      active.click();
    } else if (event.key === "Escape" && !list.hidden) {
      show([]);
    } else {
      return;
    }
    event.preventDefault();
  });
  input.addEventListener("blur", () => show([]));

  // Keeps the focus in the field, so that the list is still there for the click.
  list.addEventListener("mousedown", event => event.preventDefault());

  input.autocomplete = "off";
  input.setAttribute("role", "combobox");
  input.setAttribute("aria-autocomplete", "list");
  input.setAttribute("aria-controls", list.id);
  form.append(list);
  show([]);
}

/** A one-line field would flatten a walk, so a paste of several lines goes straight to the translation. */
function addPasting(form, input) {
  input.addEventListener("paste", event => {
    const text = event.clipboardData.getData("text/plain");
    if (/[\r\n]/.test(text.trim()) || text.length > LONGEST_QUERY) {
      event.preventDefault();
      const post = create("form", { method: "post", action: form.dataset.translate, enctype: "multipart/form-data", hidden: true });
      post.append(create("textarea", { name: "text", value: text }));
      document.body.append(post);
      post.submit();
    }
  });
}

function addShortcut(input) {
  input.setAttribute("aria-keyshortcuts", "/");
  document.addEventListener("keydown", event => {
    if (event.key === "/" && !event.ctrlKey && !event.metaKey && !event.target.closest("input, textarea, select")) {
      event.preventDefault();
      input.focus();
      input.select();
    }
  });
}

/** The clipboard API exists only under HTTPS and on localhost, and many management servers have neither. */
async function copy(text) {
  try {
    await navigator.clipboard.writeText(text);
    return true;
  } catch {
    document.addEventListener("copy", event => {
      event.clipboardData.setData("text/plain", text);
      event.preventDefault();
    }, { once: true });
    return document.execCommand("copy");
  }
}

function addCopying() {
  const status = create("p", { className: "unseen" }, { role: "status" });
  document.querySelector("main").append(status);
  for (const button of document.querySelectorAll("button[data-copy]")) {
    button.hidden = false;
    button.addEventListener("click", async () => {
      button.textContent = status.textContent = await copy(button.dataset.copy) ? "Copied" : "Not copied";
      setTimeout(() => [button.textContent, status.textContent] = ["Copy", ""], COPIED_FOR_MS);
    });
  }
}

const box = document.querySelector("form.box");
addSuggestions(box, box.elements.q);
addPasting(box, box.elements.q);
addShortcut(box.elements.q);
addCopying();
