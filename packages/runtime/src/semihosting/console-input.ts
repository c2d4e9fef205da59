/** What has been typed for the semihosting console. It is on the host's side: the journal keeps what was read. */
export class ConsoleInput {
  private readonly chunks: Uint8Array[] = [];
  private ended = false;

  get backlog(): number {
    return this.chunks.reduce((sum, chunk) => sum + chunk.length, 0);
  }

  push(bytes: Uint8Array): void {
    if (bytes.length > 0) this.chunks.push(bytes);
  }

  end(): void {
    this.ended = true;
  }

  /** Up to `limit` bytes: none at the end of input, and undefined while more may come. */
  take(limit: number): Uint8Array | undefined {
    const chunk = this.chunks.shift();
    if (!chunk) return this.ended || limit === 0 ? new Uint8Array() : undefined;
    if (chunk.length > limit) this.chunks.unshift(chunk.subarray(limit));
    return chunk.slice(0, limit);
  }
}
