// Draws a report's charts, and again for a new width or for print.
const PRINT_PX = 970;
const charts = [...document.querySelectorAll(".chart")];

function draw(printed) {
  return Promise.all(charts.map(chart => {
    const width = printed ? PRINT_PX / (chart.closest(".half") ? 2 : 1) : chart.parentElement.clientWidth;
    if (chart.drawnAt === width) return null;
    chart.drawnAt = width;
    const {data, layout} = JSON.parse(chart.nextElementSibling.textContent);
    fit(data, layout, width);
    return Plotly.newPlot(chart, data, layout, {...config, displayModeBar: width >= NARROW_PX && !printed && "hover"});
  }));
}

let opened = null, resizing;
addEventListener("beforeprint", () => {
  // Paper has no click: long tables are printed whole, and so are the closing sections.
  opened ||= [...document.querySelectorAll(":is(.more, section:nth-last-of-type(-n + 2) details):not([open])")];
  opened.forEach(details => { details.open = true; });
  draw(true);
});
addEventListener("afterprint", () => {
  opened?.forEach(details => { details.open = false; });
  opened = null;
  draw(false);
});
addEventListener("resize", () => {
  clearTimeout(resizing);
  resizing = setTimeout(() => opened || draw(false), 150);
});
draw(false).then(() => { document.body.dataset.drawn = "true"; });
