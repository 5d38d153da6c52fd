/** The keys that end what a person types or pastes. */
export function endOfInput(): string {
  return process.platform === "win32" ? "Ctrl-Z and Enter" : "Ctrl-D";
}

/** A line for a Unix shell as this system's shell takes it. cmd.exe has no single quotes. */
export function forThisShell(line: string): string {
  if (process.platform !== "win32") return line;
  return line.replace(/'([^']*)'/g, (_, quoted: string) => `"${quoted.replaceAll('"', '\\"')}"`);
}
