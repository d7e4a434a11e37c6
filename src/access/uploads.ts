/** A form for a service, with the files that its variables name. */
export interface UploadForm {
  readonly contentType: string;
  /** Read from the client as it is asked for. Throws a `GatehouseError` where the client is at fault. */
  readonly body: AsyncIterable<Buffer>;
}

/** The files that follow an operation in its request. Until one is sent on, a marker stands for it in the variables. */
export interface Uploads {
  /** Whether this JSON holds a file's marker. */
  areNamedIn(json: string): boolean;
  /** For the JSON body of a request to a service. Throws if a file that it names has gone by. */
  formFor(payload: string): UploadForm;
}
