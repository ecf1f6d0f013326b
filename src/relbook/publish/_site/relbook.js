// What the theme lacks: a search that leads to the word, and drawers that close.

// Sphinx adds up its own score first, which stays far below these steps.
const RANKS = [
  [/^book\/(chapters\/|primer|lives|case-study)/, 4000],
  [/^book\/(audits\/|errata\/|korean\/|scorecard|references)/, 1000],
  [/^book\/manual\/api/, 0],
  [/^book\/manual\//, 2000],
  [/./, 3000],
];

function improveSearch() {
  Scorer.score = ([page, , , , score]) => score + RANKS.find(([kind]) => kind.test(page))[1];
  // An excerpt is fetched from its page, which a browser refuses to do from a disk.
  if (location.protocol === "file:") DOCUMENTATION_OPTIONS.SHOW_SEARCH_SUMMARY = false;
  const textOf = Search.htmlToText;
  Search.htmlToText = (html, anchor) => {
    const page = new DOMParser().parseFromString(html, "text/html");
    page.querySelectorAll(".math").forEach((formula) => formula.replaceWith(" … "));
    page.querySelectorAll("details.hide, .onlyprint, .header-article-items, .bd-sidebar-secondary")
      .forEach((part) => part.remove());
    return textOf(page.documentElement.outerHTML, anchor);
  };
  const query = Search.query;
  let words = "";
  Search.query = (text) => query.call(Search, (words = text));
  new MutationObserver(() => {
    for (const link of document.querySelectorAll("ul.search a:not([href*='?find='])")) {
      link.search = new URLSearchParams({ find: words });
      link.querySelectorAll(".math").forEach((formula) => formula.replaceWith("…"));
    }
  }).observe(document.body, { childList: true, subtree: true });
}

// The phrase if it is there, else a word of it, else that word's stem; and prose before code.
function firstMatch(words) {
  const walker = document.createTreeWalker(document.querySelector("article"), NodeFilter.SHOW_TEXT);
  const texts = [];
  while (walker.nextNode()) {
    if (!walker.currentNode.parentElement.closest("script, style, .math")) texts.push(walker.currentNode);
  }
  const inCode = (node) => Number(!!node.parentElement.closest("pre, details:not([open])"));
  texts.sort((one, other) => inCode(one) - inCode(other));
  const parts = words.split(/\s+/).sort((one, other) => other.length - one.length);
  for (const wanted of [words, ...parts, ...parts.map((word) => new Stemmer().stemWord(word))]) {
    const node = texts.find((text) => text.data.toLowerCase().includes(wanted));
    if (node) {
      const range = new Range(), at = node.data.toLowerCase().indexOf(wanted);
      range.setStart(node, at);
      range.setEnd(node, at + wanted.length);
      const mark = Object.assign(document.createElement("span"), { className: "highlighted" });
      range.surroundContents(mark);
      return mark;
    }
  }
}

// Typesetting moves what is below a formula, so the place is found again after it.
async function land() {
  await window.MathJax?.startup?.promise;
  const words = new URLSearchParams(location.search).get("find")?.trim().toLowerCase();
  const named = document.getElementById(decodeURIComponent(location.hash.slice(1)));
  const place = named || (words && firstMatch(words));
  if (!place) return;
  for (let fold = place; (fold = fold.parentElement?.closest("details")); ) fold.open = true;
  place.scrollIntoView({ block: named ? "start" : "center", behavior: "instant" });
}

document.addEventListener("DOMContentLoaded", () => window.Scorer && improveSearch());
window.addEventListener("load", land);
document.addEventListener("click", (event) => event.target.closest("a[href]")?.closest("dialog")?.close());
