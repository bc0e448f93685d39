// A grid sweep's sliders. Each stops only at the values that were simulated, and picks a stored answer.
for (const box of document.querySelectorAll(".controls")) {
  const {axes, cards, shortcuts} = JSON.parse(box.firstElementChild.textContent);
  const answer = make("div", {class: "card", "aria-live": "polite"}), gains = Object.values(cards).map(card => card.gain);
  const largest = [gains.reduce((most, gain) => Math.abs(gain?.mean) > Math.abs(most?.mean ?? 0) ? gain : most, null)];
  const sliders = axes.map(({values}, place) => make("input", {type: "range", id: `slider-${place}`, min: 0, max: values.length - 1, oninput: show}));
  const outputs = axes.map(() => make("b"));

  function show() {
    sliders.forEach((slider, place) => {
      slider.ariaValueText = outputs[place].textContent = axes[place].values[slider.value];
      paintSlider(slider);
    });
    const card = cards[sliders.map(slider => slider.value).join()];
    answer.replaceChildren(...answerCard(card, [...largest, card.gain]));
  }

  function moveTo(point) {
    point.split(",").forEach((step, place) => { sliders[place].value = step; });
    show();
  }

  const fields = axes.map(({label}, place) => make("div", {class: "field"}, make("label", {for: sliders[place].id}, label), outputs[place], sliders[place]));
  const buttons = shortcuts.map(([words, point]) => make("button", {onclick: () => moveTo(point)}, words));
  box.append(make("div", {class: "fields"}, ...fields, make("div", {}, ...buttons)), answer);
  moveTo(shortcuts[0]?.[1] ?? Object.keys(cards)[0]);
}
