const WATCH_MS = 200;

/** Resolves with the reason once the service is to stop. */
export function stopRequest(): Promise<string> {
  return new Promise((resolve) => {
    // The handlers stay: npm passes on the Ctrl-C that the terminal has already sent.
    process.on('SIGINT', resolve).on('SIGTERM', resolve);

    // A signal to `npx` ends only the shell between it and us, and a killed `npm start` passes on nothing.
    // npx puts the command's name in quotes.
    if (!/benchform(\.js)?['"]?( serve)?$/.test(process.env.npm_lifecycle_script ?? '')) return;
    const launcher = process.ppid;
    setInterval(() => process.ppid === launcher || resolve('launcher ended'), WATCH_MS).unref();
  });
}
