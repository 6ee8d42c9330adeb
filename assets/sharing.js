// Links and files, going out and coming in.
refugia.sharing = (() => {
  const { element, say } = refugia;
  const LONGEST_LINK = 16_000;
  const LARGEST_FILE = 5 * 1024 * 1024;
  const LARGEST_UPLOAD = 8_000_000;
  const MOST_FILES = 50;

  const fileName = () => `refugia-${refugia.screen.state.model}`;
  const saveScenario = (scenario) =>
    refugia.download(JSON.stringify(scenario, null, 1), scenario.name || fileName(), "json");

  /** Runs a job that gives a file, and saves it. */
  async function save(body, name = fileName()) {
    refugia.notices.show("export", say("working"));
    const answer = await refugia.screen.task(body);
    refugia.notices.dismiss("export");
    if (answer.error) refugia.notices.show("export", answer.error, { error: true });
    else if (answer.scenario) saveScenario(answer.scenario);
    else refugia.download(refugia.bytes(answer.base64), name, answer.extension);
    return answer;
  }

  /** Files as the server takes them, or `{error}`. The server checks the same limits again. */
  async function encode(files) {
    const large = files.find((file) => file.size > LARGEST_FILE);
    if (large) return { error: say("tooLarge", { name: large.name || "…" }) };
    const size = files.reduce((sum, file) => sum + file.size, 0);
    if (size > LARGEST_UPLOAD || files.length > MOST_FILES) return { error: say("tooMuch") };
    const read = (file) =>
      new Promise((done) => {
        const reader = new FileReader();
        reader.onloadend = () =>
          done({ name: file.name.slice(0, 300), base64: reader.result?.split(",")[1] ?? "" });
        reader.readAsDataURL(file);
      });
    return { files: await Promise.all(files.map(read)) };
  }

  async function copyLink() {
    while (refugia.screen.isMoving()) await new Promise((done) => setTimeout(done, 20));
    const link = refugia.navigation.link({ lang: refugia.frame.locale });
    if (link.length > LONGEST_LINK) {
      const extra = element("button", { className: "button" }, say("scenarioFile"));
      extra.dataset.command = "downloadScenario";
      return refugia.notices.show("link", say("linkTooLong"), { extra });
    }
    try {
      await navigator.clipboard.writeText(link);
      refugia.notices.show("link", say("copied"));
    } catch {
      const extra = element("input", {
        type: "text",
        value: link,
        readOnly: true,
        ariaLabel: say("copyByHand"),
      });
      refugia.notices.show("link", say("copyByHand"), { extra });
      extra.select();
    }
  }

  Object.assign(refugia.commands, {
    copyLink,
    export: (button) => save({ job: button.dataset.kind, ...refugia.kept.nameOnScreen() }),
    downloadScenario: () => save({ job: "scenario", ...refugia.kept.nameOnScreen() }),
  });

  return { save, encode };
})();
