/** Calls back after a delay, with other messages served in between. */
export class Ticker {
  private timeout?: ReturnType<typeof setTimeout>;
  private channel?: MessageChannel;

  constructor(private readonly tick: () => void) {}

  schedule(milliseconds: number): void {
    if (milliseconds > 0) {
      this.timeout = setTimeout(this.tick, milliseconds);
      return;
    }
    // Browsers stretch a repeated timeout of zero to 4 ms; a message to oneself comes at once.
    if (!this.channel) {
      this.channel = new MessageChannel();
      this.channel.port1.onmessage = this.tick;
    }
    this.channel.port2.postMessage(undefined);
  }

  cancel(): void {
    clearTimeout(this.timeout);
    if (!this.channel) return;
    this.channel.port1.onmessage = null;
    this.channel.port1.close();
    this.channel = undefined;
  }
}
