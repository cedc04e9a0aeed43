/** A fault that whoever runs Tutti can fix. Its message is one line, shown without a stack. */
export class OperatorError extends Error {
  override name = 'OperatorError';
}
