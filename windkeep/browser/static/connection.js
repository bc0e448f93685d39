// Talks to the server. Actions go one at a time and in order; news comes back by a request that waits for it.
const TOKEN = `token=${encodeURIComponent(new URLSearchParams(location.search).get("token"))}`;
const parts = {};
const waiting = [];
let version = 0, awaitedVersion = 0, isSending = false, isLost = false;

/** Resolves to "" or to the server's reason for refusing. Of waiting actions with one `topic`, the last is sent. */
function act(name, values = {}, topic = null) {
  return new Promise(resolve => {
    if (topic && waiting.at(-1)?.topic === topic) waiting.pop().resolve("");
    waiting.push({name, values, topic, resolve});
    if (!isSending) sendAll();
    render([]);
  });
}

async function sendAll() {
  isSending = true;
  while (waiting.length) {
    const {name, values, resolve} = waiting.shift();
    const request = {method: "POST", headers: {"Content-Type": "application/json"}, body: JSON.stringify(values)};
    try {
      const reply = await fetch(`do/${name}?${TOKEN}`, request);
      if (reply.ok) awaitedVersion = (await reply.json()).version;
      resolve(reply.ok ? "" : await reply.text());
    } catch {
      resolve("Windkeep does not answer.");
    }
  }
  isSending = false;
  render(["form"]);
}

/** Whether what the page shows takes in all that the user has done. */
function isUpToDate() {
  return !isSending && version >= awaitedVersion;
}

async function listen() {
  for (;;) {
    let changed = [];
    try {
      const news = await (await fetch(`news?after=${version}&${TOKEN}`)).json();
      Object.assign(parts, news.parts);
      [version, changed, isLost] = [news.version, Object.keys(news.parts), false];
    } catch {
      isLost = true;
    }
    render(changed);
    if (isLost) await new Promise(resolve => setTimeout(resolve, 2000));
  }
}

async function download(name) {
  const reply = await fetch(`download/${name}?${TOKEN}`).catch(() => null);
  if (!reply?.ok) return reply ? reply.text() : "Windkeep does not answer.";
  const address = URL.createObjectURL(await reply.blob());
  make("a", {href: address, download: name}).click();
  setTimeout(() => URL.revokeObjectURL(address), 60000);
  return "";
}
