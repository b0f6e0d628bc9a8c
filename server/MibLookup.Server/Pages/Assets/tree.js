// Turns the OID tree's lists of links into an ARIA tree. A level is taken from the page that its link leads to,
// so nodes are rendered in one place only, on the server.

const tree = document.querySelector(".tree > ul");
const TYPING_PAUSE_MS = 800;
let typed = { text: "", at: 0 };

const groupOf = item => item.querySelector(":scope > ul");
const partOf = (item, name) => item.querySelector(`:scope > .node > .${name}`);
const isMore = item => item.classList.contains("more");
const visibleItems = () => [...tree.querySelectorAll("li")].filter(item => !item.closest("[hidden]"));

function giveRoles(list) {
  for (const group of [list, ...list.querySelectorAll("ul")]) {
    group.setAttribute("role", group === tree ? "tree" : "group");
  }
  for (const item of list.querySelectorAll("li")) {
    item.setAttribute("role", "treeitem");
    item.tabIndex = -1;
    partOf(item, "name").tabIndex = -1;
    const twisty = partOf(item, "twisty");
    if (twisty) {
      twisty.tabIndex = -1;
      twisty.setAttribute("aria-hidden", "true");
      item.setAttribute("aria-expanded", groupOf(item) !== null);
    }
  }
}

/** The nodes below an OID as a link's page shows them, or null if it cannot be had or is already on its way. */
async function fetchLevel(item, link, oid) {
  if (item.hasAttribute("aria-busy")) {
    return null;
  }
  item.setAttribute("aria-busy", "true");
  partOf(item, "failure")?.remove();
  const html = await fetch(link.href, { headers: { Accept: "text/html" } }).then(response => response.text()).catch(() => "");
  item.removeAttribute("aria-busy");

  const level = new DOMParser().parseFromString(html, "text/html").querySelector(`.tree ul[data-parent="${oid}"]`);
  if (level) {
    giveRoles(level);
  } else {
    const failure = Object.assign(document.createElement("span"), { className: "failure", textContent: "Not loaded. Try again." });
    failure.setAttribute("role", "alert");
    partOf(item, "name").after(failure);
  }
  return level;
}

async function setOpen(item, open) {
  if (open && !groupOf(item)) {
    const oid = [item.parentElement.dataset.parent, item.dataset.arc].filter(Boolean).join(".");
    const level = await fetchLevel(item, partOf(item, "twisty"), oid);
    if (!level) {
      return;
    }
    item.append(level);
  }
  groupOf(item).hidden = !open;
  item.setAttribute("aria-expanded", open);
}

/** Merges a further page into a level, in the order of the arcs. Nodes that are already there stay as they are. */
async function showMore(more) {
  const group = more.parentElement;
  const level = await fetchLevel(more, partOf(more, "name"), group.dataset.parent);
  if (!level) {
    return;
  }

  const hadFocus = document.activeElement === more;
  const present = [...group.children].filter(item => !isMore(item));
  let first, last;
  for (const item of [...level.children]) {
    if (isMore(item)) {
      last.after(item);
      continue;
    }
    const next = present.find(other => Number(other.dataset.arc) >= Number(item.dataset.arc));
    last = next?.dataset.arc === item.dataset.arc ? next : group.insertBefore(item, next ?? null);
    first ??= last;
  }
  more.remove();
  if (hadFocus) {
    (first ?? group.lastElementChild).focus();
  }
}

function itemStartingWith(character, from) {
  const goesOn = performance.now() - typed.at < TYPING_PAUSE_MS;
  typed = { text: (goesOn ? typed.text : "") + character.toLowerCase(), at: performance.now() };
  const items = visibleItems();
  const start = items.indexOf(from) + (goesOn ? 0 : 1);
  return [...items.slice(start), ...items.slice(0, start)].find(item =>
    !isMore(item) && [partOf(item, "name").textContent.toLowerCase(), item.dataset.arc].some(text => text.startsWith(typed.text)));
}

function step(item, by) {
  const items = visibleItems();
  items[items.indexOf(item) + by]?.focus();
}

const keys = {
  ArrowDown: item => step(item, 1),
  ArrowUp: item => step(item, -1),
  Home: () => visibleItems().at(0).focus(),
  End: () => visibleItems().at(-1).focus(),
  Enter: item => partOf(item, "name").click(),
  ArrowRight(item) {
    const expanded = item.getAttribute("aria-expanded");
    if (expanded === "true") {
      step(item, 1);
    } else if (expanded === "false") {
      setOpen(item, true);
    }
  },
  ArrowLeft(item) {
    if (item.getAttribute("aria-expanded") === "true") {
      setOpen(item, false);
    } else {
      item.parentElement.closest("li")?.focus();
    }
  },
};

tree.addEventListener("keydown", event => {
  const item = event.target.closest("li");
  if (event.ctrlKey || event.metaKey || event.altKey) {
    return;
  }
  if (event.key in keys) {
    event.preventDefault();
    keys[event.key](item);
  } else if (/^[\w-]$/.test(event.key)) {
    itemStartingWith(event.key, item)?.focus();
  }
});

tree.addEventListener("click", event => {
  const item = event.target.closest(".node")?.parentElement;
  if (!item || event.ctrlKey || event.metaKey || event.shiftKey || (!isMore(item) && event.target.matches(".name"))) {
    return;
  }
  event.preventDefault();
  item.focus({ preventScroll: true });
  if (isMore(item)) {
    showMore(item);
  } else if (item.hasAttribute("aria-expanded")) {
    setOpen(item, item.getAttribute("aria-expanded") === "false");
  }
});

// The tree is one stop for the Tab key: the item that last had the focus.
tree.addEventListener("focusin", event => {
  tree.querySelector("li[tabindex='0']")?.setAttribute("tabindex", "-1");
  const item = event.target.closest("li");
  item.tabIndex = 0;

  // An open item can be taller than the window, and then the browser does not bring its first line into view.
  if (item.matches(":focus-visible")) {
    item.firstElementChild.scrollIntoView({ block: "nearest" });
  }
});

giveRoles(tree);
tree.setAttribute("aria-label", "OID tree");
const current = tree.querySelector(".current")?.parentElement ?? tree.firstElementChild;
current.tabIndex = 0;
current.setAttribute("aria-current", "true");
current.firstElementChild.scrollIntoView({ block: "nearest" });
document.querySelector(".keys").hidden = false;
