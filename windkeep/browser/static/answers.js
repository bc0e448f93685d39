// The panels on the right: the answer, the kept what-ifs, the levers and the search.
const LEVERS_AT_FIRST = 10;
let showsAllLevers = false;

/** The view that the answer panel shows: that of the what-if, or with no changes the farm as it is. */
function currentAnswer() {
  return parts.form.changes.length ? parts.answer : parts.base;
}

function showAnswer() {
  const view = currentAnswer(), {problems} = parts.form;
  const isStale = problems.length > 0 || !isUpToDate() || (!view.card && view.state === "working");
  const isWorking = !problems.length && (isStale || view.state === "working");
  byId("outcome").classList.toggle("stale", isStale);
  byId("outcome").dataset.state = problems.length ? "wrong" : isStale ? "waiting" : view.state;
  showProgress(byId("verdict").firstChild, view, isWorking);
  byId("basis").textContent = problems.length ? "These figures are from before the last change." : isStale ? "Simulating…" : view.basis || "";
  if (view.error) {
    byId("card").replaceChildren(make("p", {class: "callout bad"}, view.error));
    byId("downtime").hidden = true;
  } else if (view.card && byId("card").shown !== view.card) {
    byId("card").shown = view.card;
    byId("card").replaceChildren(...answerCard(view.card));
    byId("warnings").replaceChildren(...warnings(view.warnings));
    draw(byId("downtime"), view.chart);
    if (!parts.form.changes.length) byId("card").append(invitation());
  }
  if (view.card && view.state === "done" && !isStale) byId("spoken").textContent = view.card.sentences.join(" ");
  const glance = problems.length ? ["A setting needs correcting"] : isStale ? ["Simulating…"] : atAGlance(view);
  byId("glance").replaceChildren(...glance);
  byId("more").hidden = isStale || !view.more;
  byId("more").textContent = `Run ${view.more?.toLocaleString("en")} simulations`;
  byId("more").onclick = () => act("type", {key: "replications", text: String(view.more)}).then(tell);
}

function atAGlance({card, error}) {
  if (!card?.verdict) return [error ? "No answer" : "The farm as it is"];
  return [badge(card.verdict), " ", card.gain ? make("span", {class: "from-to"}, make("b", {}, card.gain.value), ` ${card.gain.unit}`) : ""];
}

function invitation() {
  const levers = make("button", {class: "link", onclick: () => openTab("levers")}, "see which levers matter");
  return make("p", {class: "callout"}, "Change any setting to see whether it pays, or ", levers, ".");
}

function warnings(texts = []) {
  const list = make("ul", {}, ...texts.map(text => make("li", {}, text)));
  return texts.length ? [make("div", {class: "callout warning"}, make("b", {}, texts.length > 1 ? "Warnings" : "Warning"), list)] : [];
}

function showChanges({changes, problems, name}) {
  byId("trying").hidden = !changes.length;
  replaceKeepingFocus(byId("changes"), changes.map(change => make("li", {},
    make("span", {}, ...changeInWords(change)),
    make("button", {"aria-label": `Undo ${change.label}`, onclick: () => act("undo", {key: change.key})}, "×"),
  )));
  if (byId("name").shown !== name) byId("name").value = byId("name").shown = name;
  byId("problems").hidden = !problems.length;
  byId("problems").replaceChildren(...problems.map(({key, label, text}) => make("p", {},
    label && make("button", {class: "link", onclick: () => goToField(key)}, label), label && ": ", text,
  )));
}

function changeInWords({label, was, now}) {
  return [`${label}: `, make("span", {class: "from-to"}, was && `${was} → `, make("b", {}, now))];
}

function showProgress(bar, {done, total}, isWorking) {
  bar.className = `progress ${isWorking ? "working" : ""} ${total && done ? "" : "unknown"}`;
  bar.firstChild.style.width = total && done ? `${Math.min(100, 100 * done / total)}%` : "";
}

function showStudy(study, found) {
  const view = parts[study], panel = byId(study), isWorking = view.state === "working";
  const [start, stop, running] = [".start", ".stop", ".running"].map(name => panel.querySelector(name));
  const hadFocus = [start, stop].includes(document.activeElement);
  start.hidden = isWorking || (study === "comparison" && (view.state === "done" || !parts.kept.rows.length));
  stop.hidden = !isWorking;
  stop.textContent = view.stopping ? "Stop at once" : "Stop";
  if (hadFocus) (isWorking ? stop : start).focus();
  panel.dataset.state = view.state;
  const bar = make("div", {}, make("i"));
  showProgress(bar, view.stopping ? {} : view, true);
  running.replaceChildren(...isWorking ? [bar, make("p", {class: "quiet"}, progressInWords(view))] : []);
  if (view.error) running.append(make("p", {class: "callout bad", role: "alert"}, view.error));
  if (view.state === "stopped") {
    const text = view.rows ? "Stopped early. This is the best that it had found." : "Stopped before it had an answer.";
    running.append(make("p", {class: "callout", role: "status"}, text));
  }
  const sentences = view.sentences ? [make("p", {class: "sentences"}, unbroken(view.sentences.join(" ")))] : [];
  const basis = view.basis ? [make("p", {class: "quiet"}, view.basis)] : [];
  replaceKeepingFocus(panel.querySelector(".found"), [...sentences, ...found(view), ...warnings(view.warnings), ...basis]);
}

function progressInWords({done, total, stopping}) {
  if (stopping) return "Stopping. The best strategies so far are being checked on fresh weather and failures.";
  return done ? `${done.toLocaleString("en")}${total >= done ? ` of about ${total.toLocaleString("en")}` : ""} simulations done` : "Starting…";
}

function load(source, name) {
  act("load", {source, name}).then(tell);
  byId("keep-message").replaceChildren();
  openTab("answer");
  byId("tab-answer").focus();
}

function sideBySide(view) {
  const kept = parts.kept.rows, cards = kept.map(({name}) => view.cards?.find(card => card.name === name));
  if (!kept.length) return [make("p", {class: "callout"}, "Nothing is kept yet. Change a setting, name the what-if and press Keep.")];
  const [longest] = cards.filter(Boolean).sort((one, other) => other.simulations - one.simulations);
  const figures = longest?.figures || [], reach = reachOf(cards.map(card => card?.gain));
  const row = (title, first, cell) => make("tr", {},
    make("th", {scope: "row"}, ...title), make("td", {}, first), ...kept.map((each, place) => make("td", {}, ...cell(cards[place], each))));
  const unit = text => make("small", {}, text);
  const table = make("table", {class: "beside"},
    make("thead", {}, make("tr", {}, make("td"), ...["As it is", ...kept.map(each => each.name)].map(name => make("th", {scope: "col"}, name)))),
    make("tbody", {},
      row(["Verdict"], "", card => card ? [badge(card.verdict)] : ["…"]),
      row(["Gain", unit(cards.find(card => card?.gain)?.gain.unit)], "", card => card?.gain ? [make("b", {}, card.gain.value), unit(card.gain.interval), intervalBar(card, reach)] : []),
      ...figures.map(({label, unit: words, base}) => row([label, unit(words)], base, card => {
        const figure = card?.figures.find(each => each.label === label);
        return figure ? [figure.value, make("small", {class: figure.tone}, figure.change)] : [];
      })),
      row(["Simulations"], longest?.simulations.toLocaleString("en"), card => [card?.simulations.toLocaleString("en")]),
      row(["Changes"], "", (_, {changes}) => [changeList(changes)]),
      row([], "", (_, {name}) => [
        make("button", {"aria-label": `Open ${name}`, onclick: () => load("kept", name)}, "Open"),
        make("button", {class: "link", "aria-label": `Remove ${name}`, onclick: () => act("forget", {name})}, "Remove"),
      ]),
    ));
  const isUneven = cards.some(card => card && card.simulations < longest.simulations);
  const uneven = " Each what-if is simulated until its verdict is clear, and its changes are from those same simulations of the farm as it is.";
  const period = make("p", {class: "quiet"}, longest && `${longest.period}.`, isUneven && uneven);
  return [period, make("div", {class: "scroll", tabindex: 0, role: "region", "aria-label": "What-ifs side by side"}, table)];
}

function changeList(changes) {
  return make("ul", {class: "changes"}, ...changes.map(change => make("li", {}, ...changeInWords(change))));
}

function ranking(source, {rows, unit}, most = Infinity) {
  if (!rows) return [];
  const shown = rows.slice(0, most), reach = reachOf(shown.map(row => row.gain));
  const heading = make("p", {class: "ranked quiet"}, make("span", {}, "Click one to try it"), make("span", {}, `Gain in ${unit}, with its 95\u00a0% interval`));
  return [heading, make("ol", {class: "ranking"}, ...shown.map(row => make("li", {},
    make("button", {onclick: () => load(source, row.name)},
      make("span", {class: "name"}, make("b", {}, row.name), make("small", {}, row.remark), row.changes && changeList(row.changes)),
      row.verdict ? badge(row.verdict) : make("span"),
      row.gain ? intervalBar(row, reach) : make("span"),
      make("span", {class: "amount"}, make("b", {}, row.gain?.value), make("small", {}, row.gain?.interval)),
    ))))];
}

function levers(view) {
  const more = make("button", {onclick: () => { showsAllLevers = true; render(["levers"]); }}, `Show all ${view.rows?.length}`);
  const isCut = !showsAllLevers && view.rows?.length > LEVERS_AT_FIRST;
  return [...ranking("levers", view, isCut ? LEVERS_AT_FIRST : Infinity), ...isCut ? [more] : []];
}

function replaceKeepingFocus(parent, children) {
  const place = [...parent.querySelectorAll("button")].indexOf(document.activeElement);
  parent.replaceChildren(...children);
  const buttons = parent.querySelectorAll("button");
  if (place >= 0) (buttons[Math.min(place, buttons.length - 1)] || byId("results")).focus({preventScroll: true});
}

/** A chart is drawn once Plotly has loaded and its panel is open, and at most once a frame. */
function draw(figure, chart = figure.chart) {
  figure.chart = chart;
  figure.hidden = !chart;
  cancelAnimationFrame(figure.frame);
  figure.frame = requestAnimationFrame(async () => {
    const plot = figure.querySelector(".plot");
    if (!chart || !window.Plotly || !plot.clientWidth) return;
    const {data, layout} = structuredClone(chart);
    fit(data, layout, plot.clientWidth);
    await Plotly.react(plot, data, {...layout, dragmode: false}, {displayModeBar: false});
    plot.removeAllListeners("plotly_click");
    plot.on("plotly_click", ({points: [point]}) => {
      const name = point.hovertext?.match(/^Point \d+/);
      if (name) load("search", name[0]);
    });
  });
}
