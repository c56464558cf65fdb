/** The options that jscodeshift passes on from its command line. */
export type TransformOptions = Readonly<Record<string, unknown>>;

/** A jscodeshift transform. It resolves to the file's new content, or to nothing if the file stays. */
export type Transform = (
  file: { readonly path: string; readonly source: string },
  api: { readonly report: (message: string) => void },
  options: TransformOptions,
) => Promise<string | Uint8Array | undefined>;
