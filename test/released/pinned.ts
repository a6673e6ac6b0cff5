const isObject = (value) => typeof value === 'object' && value !== null;

/** What `actual` has lost of `pinned`, by path. It may have more fields, and longer lists. */
export function lostFrom(actual, pinned, path = '') {
  if (Array.isArray(pinned) && Array.isArray(actual)) {
    return pinned
      .filter((item) => !actual.some((other) => lostFrom(other, item).length === 0))
      .map((item) => `${path} lacks ${JSON.stringify(item)}`);
  }
  if (isObject(pinned) && isObject(actual) && Array.isArray(pinned) === Array.isArray(actual)) {
    return Object.keys(pinned).flatMap((key) =>
      lostFrom(actual[key], pinned[key], `${path}.${key}`),
    );
  }
  return actual === pinned
    ? []
    : [`${path} is ${JSON.stringify(actual)}, and was ${JSON.stringify(pinned)}`];
}

/** Every field with its type, such as `displays[].id: string`. */
export function fieldTypesOf(value, path = '') {
  if (!isObject(value)) return [`${path}: ${value === null ? 'null' : typeof value}`];
  const inner = Array.isArray(value)
    ? value.flatMap((item) => fieldTypesOf(item, `${path}[]`))
    : Object.keys(value).flatMap((key) => fieldTypesOf(value[key], path ? `${path}.${key}` : key));
  const own = path ? [`${path}: ${Array.isArray(value) ? 'list' : 'object'}`] : [];
  return [...new Set([...own, ...inner])];
}
