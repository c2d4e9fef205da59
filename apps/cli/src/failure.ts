/** Ends a command with a message. Status 1: the design, build or firmware failed. Status 2: the call is unusable. */
export class CommandFailure extends Error {
  override readonly name: string = 'CommandFailure';

  constructor(
    message: string,
    readonly status: 1 | 2,
  ) {
    super(message);
  }
}
