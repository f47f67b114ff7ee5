/* Joins the daemon's events to the page, and the page's controls to the daemon. */
/* global Glass, Link, Refusal, build, rosterOf, healthOf, countOf */
"use strict";

/**
 * @typedef {object} Keys
 * @property {boolean} enabled
 * @property {Record<string, string>} menu Key names by role.
 * @property {Record<string, string>} server
 *
 * @typedef {{version: string, started: number, outputs: Output[], keys: Keys}} Status
 */

/** A button sends the menu's key for its role, or else the server's key for a like purpose. */
const PAD = [
  { role: "menu", server: "", typed: "Escape" },
  { role: "enter", server: "rotate", typed: "Enter" },
  { role: "up", server: "scroll_up", typed: "ArrowUp" },
  { role: "down", server: "scroll_down", typed: "ArrowDown" },
  { role: "left", server: "previous", typed: "ArrowLeft" },
  { role: "right", server: "next", typed: "ArrowRight" },
];
const PRESSED_MS = 120;

/** @type {(id: string) => HTMLElement} */
const byId = id => /** @type {HTMLElement} */ (document.getElementById(id));
/** @type {(id: string) => HTMLInputElement} */
const field = id => /** @type {HTMLInputElement} */ (byId(id));

const link = new Link({ onEvent, onLost, onLocked });
const glass = new Glass(/** @type {HTMLCanvasElement} */ (byId("glass")), () => ({
  width: byId("stage").clientWidth - (byId("module").offsetWidth - byId("glass").offsetWidth) - 1,
  height: Math.max(0.62 * document.documentElement.clientHeight, 160),
}));
let shownKeys = "";
let presses = Promise.resolve();

/**
 * Leaves unchanged text alone, since a screen reader would announce it again.
 * @param {string} id
 * @param {string} text
 * @param {"good" | "bad" | ""} [mood]
 */
function say(id, text, mood = "") {
  const element = byId(id);
  if (element.textContent !== text) element.textContent = text;
  element.classList.toggle("good", mood === "good");
  element.classList.toggle("bad", mood === "bad");
}

/**
 * @param {string} id Where to say how it went.
 * @param {Promise<unknown>} request
 * @param {string} [success]
 */
async function report(id, request, success = "") {
  try {
    await request;
    say(id, success, "good");
  } catch (error) {
    say(id, error instanceof Refusal ? error.message : "The daemon cannot be reached", "bad");
  }
}

/** @param {string} name Presses are sent one after the other, so that they arrive in order. */
function press(name) {
  presses = presses.then(() => report("key-result", link.ask("POST", `keys/${encodeURIComponent(name)}`)));
}

/** @param {Keys} keys */
function showKeys(keys) {
  if (JSON.stringify(keys) === shownKeys) return;
  shownKeys = JSON.stringify(keys);
  const others = new Set(Object.values(keys.server));
  for (const { role, server } of PAD) {
    const button = field(`key-${role}`);
    button.value = keys.menu[role] || keys.server[server] || "";
    button.title = button.value ? `Presses ${button.value}` : "No such key is configured";
    button.disabled = !keys.enabled || !button.value;
    others.delete(button.value);
  }
  byId("more-keys").replaceChildren(
    ...[...others].map(name => Object.assign(build("button", "key", name), { value: name, disabled: !keys.enabled }))
  );
  const hint = keys.menu.menu ? "Or type arrows, Enter, Esc." : "Or type arrows and Enter.";
  say("key-hint", keys.enabled ? hint : "Keys are off. Keys=yes in [web] turns them on.");
}

/** @type {Record<string, (data: any) => void>} */
const views = {
  /** @param {Display} display */
  display(display) {
    glass.show(display);
    say("text", display.rows.join("\n"));
    const label = `The panel, ${display.width} by ${display.height}, backlight ${display.backlight ? "on" : "off"}`;
    byId("glass").setAttribute("aria-label", label);
    byId("asleep").hidden = !display.asleep;
  },

  /** @param {Screens} screens */
  screens(screens) {
    const roster = byId("roster");
    const focused = roster.contains(document.activeElement) ? document.activeElement : null;
    roster.replaceChildren(
      ...rosterOf(screens, id => report("roster-result", link.ask("DELETE", `notices/${encodeURIComponent(id)}`)))
    );
    if (focused) (document.getElementById(focused.id) || roster).focus({ preventScroll: true });
    say("census", `${countOf(screens.client_count, "client")}, ${countOf(screens.screen_count, "screen")}`);
  },

  /** @param {Status} status */
  status(status) {
    byId("outputs").replaceChildren(...status.outputs.map(healthOf));
    showKeys(status.keys);
    const down = status.outputs.some(output => output.display && !output.up);
    say("link", down ? "Panel down" : "Live", down ? "bad" : "good");
    const since = new Date(1000 * status.started).toLocaleString("en-GB", { dateStyle: "medium", timeStyle: "short" });
    say("about", `${status.version}, up since ${since}`);
  },
};

/**
 * @param {string} name
 * @param {any} data
 */
function onEvent(name, data) {
  byId("login").hidden = true;
  byId("live").hidden = false;
  byId("live").classList.remove("stale");
  if (name in views) views[name](data);
}

/** @param {string} reason */
function onLost(reason) {
  byId("live").classList.add("stale");
  say("link", "Reconnecting", "bad");
  if (reason) say("about", reason, "bad");
}

function onLocked() {
  byId("live").hidden = true;
  byId("login").hidden = false;
  say("link", "Locked");
  say("login-result", link.token ? "That token is wrong." : "", "bad");
  field("token").select();
}

byId("login").addEventListener("submit", event => {
  event.preventDefault();
  link.setToken(field("token").value);
  field("token").value = "";
  link.follow();
});

byId("notice").addEventListener("submit", event => {
  event.preventDefault();
  const body = {
    title: field("notice-title").value,
    lines: field("notice-lines").value.trimEnd().split("\n"),
    priority: field("notice-priority").value,
    ttl: Number(field("notice-ttl").value),
  };
  say("notice-result", "");
  report("notice-result", link.ask("PUT", `notices/web-${Date.now().toString(36)}`, { body }), "Sent.");
});

byId("controls").addEventListener("click", ({ target }) => {
  if (target instanceof HTMLButtonElement) press(target.value);
});

/* Keys go to the panel unless the focus is on something that has a use for them. */
document.addEventListener("keydown", event => {
  const key = PAD.find(({ typed }) => typed === event.key);
  const { target } = event;
  if (!key || !(target instanceof Element) || event.altKey || event.ctrlKey || event.metaKey) return;
  const onButton = target.matches("#controls button") && event.key !== "Enter";
  const button = field(`key-${key.role}`);
  if (!(onButton || target.matches("body, #pad")) || button.disabled || byId("live").hidden) return;
  event.preventDefault();
  press(button.value);
  button.classList.add("pressed");
  setTimeout(() => button.classList.remove("pressed"), PRESSED_MS);
});

/* A hidden tab gives up its stream: a browser allows a site only six connections. */
document.addEventListener("visibilitychange", () => (document.hidden ? link.stop() : link.follow()));
addEventListener("resize", () => glass.show());
new ResizeObserver(() => glass.show()).observe(byId("stage"));

/** A link may carry the token as #token=..., which no server or proxy gets to see. */
function start() {
  const given = /[#?&]token=([^&#]*)/.exec(location.hash + location.search);
  if (given) {
    link.setToken(new URLSearchParams(`token=${given[1].replace(/\+/g, "%2B")}`).get("token") || "");
    history.replaceState(null, "", location.pathname);
  }
  link.follow();
}

addEventListener("hashchange", start);
start();
