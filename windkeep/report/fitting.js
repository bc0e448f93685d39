// Plotly folds no text, so each chart is fitted to its width here: on a desk, on a phone and on A4.
const NARROW_PX = 480, LETTER_PX = 6.6, LINE_PX = 17;
const config = {displaylogo: false, modeBarButtons: [["toImage", "zoom2d", "pan2d", "resetScale2d"]]};

function folded(text, room) {
  const most = Math.max(8, Math.floor(room / LETTER_PX)), lines = [""];
  const pieces = new RegExp(`(?:&\\w+;|[^ ._-]){1,${most}}[ ._-]*|[ ._-]+`, "gu");
  for (const piece of String(text).replaceAll("<br>", " ").match(pieces) || []) {
    if (lines.at(-1) && (lines.at(-1) + piece).trimEnd().length > most) lines.push("");
    lines[lines.length - 1] += piece;
  }
  return lines;
}

function foldRows(data, layout, width) {
  const axis = layout.yaxis;
  if (axis?.type !== "category" || axis.ticktext) return 0;
  const names = [...new Set(data.filter(trace => (trace.yaxis || "y") === "y").flatMap(trace => trace.y || []))];
  const labels = names.map(name => folded(name, 0.36 * width));
  const lines = Math.max(1, ...labels.map(label => label.length));
  if (lines > 1) {
    Object.assign(axis, {tickmode: "array", tickvals: names, ticktext: labels.map(label => label.join("<br>"))});
    layout.height = Math.max(layout.height, 130 + names.length * (14 * lines + 6));
  }
  return LETTER_PX * Math.max(0, ...labels.flat().map(line => line.length));
}

function thinTicks(axis, room) {
  if (!axis?.ticktext?.length || !Array.isArray(axis.tickvals)) return;
  const letters = Math.max(...axis.ticktext.flatMap(text => String(text).split("<br>")).map(line => line.length));
  const step = Math.ceil(axis.ticktext.length * LETTER_PX * (letters + 1) / Math.max(room, 100));
  for (const key of ["tickvals", "ticktext"]) axis[key] = axis[key].filter((_, number) => number % step === 0);
  axis.tickangle = 0;
}

function fit(data, layout, width) {
  const narrow = width < NARROW_PX;
  layout.width = width;
  layout.height ||= 380;
  layout.margin = {...layout.margin, t: Math.max(12, (layout.margin?.t ?? 48) - 36)};
  if (narrow) {
    layout.font = {size: 11};
    layout.dragmode = false;  // a finger scrolls the page
    Object.assign(layout.margin, {l: 8, r: Math.min(layout.margin.r ?? 10, 50)});
  }
  const rowsPx = foldRows(data, layout, width);
  thinTicks(layout.xaxis, width - rowsPx - 110);
  for (const trace of data.filter(trace => trace.type === "heatmap" && trace.text?.[0]?.length)) {
    if ((width - rowsPx - 110) / trace.text[0].length < 24) trace.texttemplate = "";  // the hover still has it
  }
  for (const [name, axis] of Object.entries(layout)) {
    if (!/^[xy]axis/.test(name) || !axis.title?.text) continue;
    const [from, to] = axis.domain || [0, 1];
    const room = name[0] === "x" ? width - rowsPx - 30 : layout.height - 90;
    axis.title.text = folded(axis.title.text, Math.max(room * (to - from), 100)).join("<br>");
    if (narrow) axis.title.font = {size: 11};
  }
  const named = data.filter(trace => trace.name && trace.showlegend !== false);
  if (layout.showlegend ?? named.length > 1) {
    for (const trace of named) trace.name = folded(trace.name, width - 70).join("<br>");
    const entryPx = 50 + LETTER_PX * Math.max(0, ...named.map(trace => trace.name.length));
    const rows = Math.ceil(named.length / Math.max(1, Math.floor((width - 20) / entryPx)));
    if (narrow && layout.legend?.orientation !== "h") {
      layout.legend = {...layout.legend, orientation: "h", xref: "container", x: 0, yref: "container", y: 0, yanchor: "bottom"};
    }
    layout.height += LINE_PX * Math.min(rows - 1, 12);
  }
}
