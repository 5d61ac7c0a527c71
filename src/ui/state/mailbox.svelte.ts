/** Holds a request until its view, which may still be loading, takes it in an effect. */
export class Mailbox<Request> {
  #waiting = $state.raw<Request>();

  send(request: Request): void {
    this.#waiting = request;
  }

  take(): Request | undefined {
    const request = this.#waiting;
    if (request !== undefined) this.#waiting = undefined;
    return request;
  }
}
