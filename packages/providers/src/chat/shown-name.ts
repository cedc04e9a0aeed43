/** Some servers name a model by its path, which is not for people to see. */
export function shownName(model: string): string {
  return model.split(/[/\\]/).at(-1) || model;
}
