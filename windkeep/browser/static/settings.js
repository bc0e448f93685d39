// The fields on the left. They are kept from one view to the next, so that typing and dragging go on unbroken.
const GROUPS_OPEN_AT_FIRST = 1, TYPING_MS = {number: 450, text: 1500};
const groups = new Map(), fields = new Map();
let fieldCount = 0;

function showSettings(form) {
  const wanted = new Set(), box = byId("groups");
  arrange(box, form.groups.map(({title, fields: stated}, place) => {
    if (!groups.has(title)) {
      const open = box.children.length > 0 || place < GROUPS_OPEN_AT_FIRST;
      groups.set(title, make("details", {open}, make("summary", {}, title, make("span", {class: "count"})), make("div")));
    }
    const group = groups.get(title), changed = stated.filter(each => each.was !== null).length;
    group.querySelector(".count").textContent = changed ? `${changed} changed` : "";
    if (stated.some(each => each.message) || form.query) group.open = true;
    arrange(group.lastChild, stated.map((each, number) => {
      const identity = `${each.key} ${each.kind}`;
      wanted.add(identity);
      if (!fields.has(identity)) fields.set(identity, newField(each));
      fields.get(identity).show(each, each.owner !== stated[number - 1]?.owner);
      return fields.get(identity).element;
    }));
    return group;
  }));
  for (const identity of fields.keys()) if (!wanted.has(identity)) fields.delete(identity);
  byId("nothing-found").hidden = !form.found_nothing;
  if (document.activeElement !== byId("find") && isUpToDate()) byId("find").value = form.query;
}

/** Moves no child that is already in its place, since a moved one loses the focus. */
function arrange(parent, children) {
  for (const child of [...parent.children]) if (!children.includes(child)) child.remove();
  children.forEach((child, place) => {
    if (parent.children[place] !== child) parent.insertBefore(child, parent.children[place] || null);
  });
}

function newField({key, kind, choices}) {
  const id = `field-${++fieldCount}`, isSwitch = kind === "switch" || kind === "block";
  const input = kind === "choice"
    ? make("select", {}, ...choices.map(choice => make("option", {value: choice}, choice || "by default")))
    : make("input", isSwitch ? {type: "checkbox", role: "switch"} : {autocomplete: "off", spellcheck: "false", maxlength: 4000});
  const [owner, label, unit, meaning, message] = [
    make("h3"), make("label", {for: id}), make("span", {class: "unit"}),
    make("p", {hidden: true, id: `${id}-meaning`}), make("p", {class: "message", id: `${id}-message`, role: "alert"}),
  ];
  const undo = make("button", {class: "undo", onclick: () => { act("undo", {key}); input.focus(); }}, "↺");
  const slider = make("input", {type: "range", tabindex: -1, "aria-hidden": "true"});  // the arrow keys work in the box
  const row = make("div", {class: `field ${kind}`}, label, make("span", {class: "box"}, input, unit), slider, undo, message, meaning);
  Object.assign(input, {id, name: key}).setAttribute("aria-describedby", `${id}-message ${id}-meaning`);

  let timer = null, sent = null, hasBeenTypedIn = false;
  function send() {
    clearTimeout(timer);
    timer = null;
    const text = isSwitch ? String(input.checked) : input.value;
    if (text !== sent) act("type", {key, text: sent = text}, key).then(refusal => refusal && (message.textContent = refusal));
  }
  function slide() {
    hasBeenTypedIn = false;
    input.value = withThousands(slider.value);
    paintSlider(slider);
    send();
  }
  slider.oninput = slide;
  input.onchange = () => {
    hasBeenTypedIn = false;
    send();
    render(["form"]);
  };
  input.oninput = () => {
    hasBeenTypedIn = true;
    clearTimeout(timer);
    if (kind in TYPING_MS) timer = setTimeout(send, TYPING_MS[kind]);
  };
  input.onkeydown = event => {
    const sign = {ArrowUp: 1, ArrowDown: -1}[event.key];
    if (!sign || slider.hidden) return;
    event.preventDefault();
    const next = Number((numberIn(input.value) + sign * slider.step).toPrecision(12));
    if (Number.isNaN(next) || (sign < 0 && next < slider.min)) return;
    input.value = withThousands(String(slider.value = next));
    paintSlider(slider);
    send();
  };

  function show(stated, opensOwner) {
    owner.textContent = opensOwner ? stated.owner : "";
    label.replaceChildren(stated.label, make("span", {class: "unseen"}, stated.owner && ` (${stated.owner})`, stated.unit && ` in ${stated.unit}`));
    unit.textContent = stated.unit;
    meaning.textContent = stated.meaning;
    const explain = () => byId("help").replaceChildren(make("b", {}, `${stated.label}. `), stated.meaning, stated.was !== null ? ` As it is: ${stated.was}.` : "");
    row.onpointerenter = input.onfocus = explain;
    if (document.activeElement === input) explain();
    if (message.textContent !== stated.message) message.textContent = stated.message;
    input.setAttribute("aria-invalid", Boolean(stated.message));
    input.placeholder = stated.hint;
    row.classList.toggle("changed", stated.was !== null);
    undo.hidden = stated.was === null;
    undo.title = undo.ariaLabel = `Back to ${stated.was}`;
    slider.hidden = !stated.slider;
    Object.assign(slider, stated.slider);
    if (!isUpToDate() || timer) return;  // the user is ahead of the server
    const isBeingTyped = document.activeElement === input && hasBeenTypedIn;
    if (isSwitch) input.checked = stated.text === "true";
    else if (!isBeingTyped) input.value = stated.text;
    sent = isSwitch ? stated.text : input.value;
    if (!Number.isNaN(numberIn(stated.text))) slider.value = numberIn(stated.text);
    paintSlider(slider);
  }
  return {element: make("div", {}, owner, row), show};
}

function numberIn(text) {
  return text.trim() ? Number(text.replace(/\s/g, "")) : NaN;
}

function withThousands(text) {
  return text.replace(/^\d+/, whole => whole.replace(/\B(?=(\d{3})+$)/g, "\u202f"));
}
