// What the browser page and a sweep's report share: sliders, and the card with an answer.

/** An element. Its children are added as nodes or as plain text, so no user's text is ever read as HTML. */
function make(tag, attributes = {}, ...children) {
  const element = document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) {
    if (typeof value === "function" || typeof value === "boolean") element[name] = value;
    else element.setAttribute(name, value);
  }
  element.append(...children.filter(Boolean));
  return element;
}

function paintSlider(slider) {
  slider.style.setProperty("--filled", `${100 * (slider.value - slider.min) / (slider.max - slider.min || 1)}%`);
}

function unbroken(text) {
  return text.replaceAll(" %", "\u00a0%");
}

function badge({code, words, tone}) {
  return make("span", {class: `badge ${tone}`, "data-verdict": code}, words);
}

/** The stretch that holds zero and every one of these gains with its interval. */
function reachOf(gains) {
  const ends = gains.flatMap(gain => gain ? [gain.mean, gain.low, gain.high] : []).filter(Number.isFinite);
  const [low, high] = [Math.min(0, ...ends), Math.max(0, ...ends)], margin = 0.06 * (high - low) || 1;
  return [low - margin, high + margin];
}

function intervalBar({gain, verdict}, [from, to]) {
  const at = value => 100 * (value - from) / (to - from);
  const mark = (kind, low, high = low) => {
    const element = make("i", {class: kind});
    Object.assign(element.style, {left: `${at(low)}%`, width: `${at(high) - at(low)}%`});
    return element;
  };
  return make("span", {class: `interval ${verdict?.tone ?? ""}`, "aria-hidden": "true"},
    mark("zero", 0), gain.low !== null && mark("range", gain.low, gain.high), gain.mean !== null && mark("mean", gain.mean));
}

/** `largest` is the gain that fills the bar. By default it is the card's own. */
function answerCard(card, largest = [card.gain]) {
  const {verdict, gain, sentences, figures} = card;
  const size = gain && 1.25 * Math.max(...reachOf(largest).map(Math.abs));
  const headline = verdict && make("div", {class: "headline"},
    make("div", {}, badge(verdict), gain && make("p", {class: `gain ${verdict.tone}`}, make("b", {}, gain.value), ` ${gain.unit}`)),
    gain && make("div", {class: "spread"},
      make("p", {}, gain.low === null ? "No interval yet" : `95\u00a0% interval: ${gain.interval}`),
      intervalBar(card, [-size, size]),
      make("p", {class: "ends", "aria-hidden": "true"}, make("span", {}, "Loss"), make("span", {}, "0"), make("span", {}, "Gain"))));
  const tiles = figures.map(({label, unit, value, base, change, tone}) => make("div", {},
    make("dt", {}, label),
    make("dd", {}, make("b", {}, value), ` ${unit}`),
    change && make("dd", {}, make("span", {class: tone}, change), ` from ${base}`)));
  return [
    headline || make("h2", {}, card.title),
    sentences.length && make("p", {class: "sentences"}, unbroken(sentences.join(" "))),
    make("p", {class: "period"}, card.period),
    make("dl", {class: "figures"}, ...tiles),
  ].filter(Boolean);
}
