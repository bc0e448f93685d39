// Joins the parts: tabs, buttons, and what is drawn again when news comes.
const STUDIES = ["comparison", "levers", "search"], TABS = ["answer", ...STUDIES];
let openedTab = null, told = "", isStarting = false;

function byId(id) {
  return document.getElementById(id);
}

/** `changed` names the parts that have news. */
function render(changed) {
  const has = (...names) => names.some(name => changed.includes(name));
  const isCompiling = Object.values(parts).some(view => view.compiling);
  const lost = "Windkeep has stopped. Start it again in the terminal, and open the new link that it prints.";
  const compiling = "Compiling the simulator. This happens only the first time, and may take a minute.";
  byId("notice").textContent = isLost ? lost : told || (isCompiling ? compiling : "");
  byId("notice").hidden = !byId("notice").textContent;
  if (!parts.form) return;
  if (has("form")) {
    showSettings(parts.form);
    showChanges(parts.form);
  }
  showAnswer();
  if (has("kept", "comparison")) {
    byId("kept-count").textContent = parts.kept.rows.length || "";
    showStudy("comparison", sideBySide);
    for (const button of byId("downloads").querySelectorAll("button")) {
      button.disabled = button.dataset.file.endsWith(".yaml") ? !parts.kept.rows.length : parts.comparison.state !== "done";
    }
    compareIfNeeded();
  }
  if (has("levers")) showStudy("levers", levers);
  if (has("search")) {
    showStudy("search", view => ranking("search", view));
    draw(byId("front"), parts.search.chart || null);
  }
}

function tell(refusal) {
  told = refusal;
  render([]);
  if (refusal) setTimeout(() => told === refusal && tell(""), 8000);
}

async function compareIfNeeded() {
  if (isStarting || openedTab !== "comparison" || parts.comparison?.state !== "idle" || !parts.kept.rows.length) return;
  isStarting = true;
  tell(await act("start", {study: "comparison"}));
  isStarting = false;
}

function openTab(name) {
  openedTab = name;
  for (const each of TABS) {
    byId(each).hidden = each !== name;
    byId(`tab-${each}`).tabIndex = each === name ? 0 : -1;
    byId(`tab-${each}`).setAttribute("aria-selected", each === name);
  }
  byId("results").scrollTo(0, 0);
  compareIfNeeded();
  drawAgain();
}

function drawAgain() {
  for (const figure of document.querySelectorAll("figure")) draw(figure);
}

/** A phone has room for either the settings or the results. */
function showSide(side) {
  document.body.dataset.side = side;
  byId("other-side").textContent = side === "results" ? "Change settings" : "See the answer";
  drawAgain();
}

function goToField(key) {
  showSide("settings");
  document.getElementsByName(key)[0]?.focus();
}

TABS.forEach((name, place) => {
  const tab = byId(`tab-${name}`);
  tab.onclick = () => openTab(name);
  tab.onkeydown = event => {
    const next = TABS.at({ArrowRight: (place + 1) % TABS.length, ArrowLeft: place - 1, Home: 0, End: -1}[event.key] ?? place);
    if (next === name) return;
    openTab(next);
    byId(`tab-${next}`).focus();
  };
});
for (const study of STUDIES) {
  byId(study).querySelector(".start").onclick = () => act("start", {study}).then(tell);
  byId(study).querySelector(".stop").onclick = () => act("stop", {study}).then(tell);
}
for (const button of byId("downloads").querySelectorAll("button")) {
  button.onclick = async () => {
    button.classList.add("busy");
    tell(await download(button.dataset.file));
    button.classList.remove("busy");
  };
}
byId("keep").onsubmit = async event => {
  event.preventDefault();
  const refusal = await act("keep", {name: byId("name").value});
  const open = make("button", {type: "button", class: "link", onclick: () => openTab("comparison")}, "See it beside the others");
  byId("keep-message").className = refusal ? "message" : "";
  byId("keep-message").replaceChildren(...refusal ? [refusal] : ["Kept. ", open]);
};
for (const kind of ["input", "click"]) {
  byId("groups").addEventListener(kind, event => {
    if (kind === "click" && !event.target.matches("button")) return;
    byId("keep-message").replaceChildren();
    if (openedTab !== "answer") openTab("answer");
  });
}
byId("undo-all").onclick = () => {
  act("undo");
  byId("keep-message").replaceChildren();
  byId("results").focus();
};
byId("find").oninput = () => act("find", {text: byId("find").value}, "the search box");
byId("other-side").onclick = () => {
  const side = document.body.dataset.side === "results" ? "settings" : "results";
  if (side === "results") openTab("answer");
  showSide(side);
};
byId("plotly").onload = drawAgain;
addEventListener("resize", drawAgain);
showSide("results");
openTab("answer");
listen();
