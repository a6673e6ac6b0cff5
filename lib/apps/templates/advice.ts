import { namesIn, type Part } from './parse';

const SECTION = /^[#^]|^else$/;
// A topic may have slashes and hyphens, so only what is plainly a sum counts.
const ARITHMETIC = /\*|\s[-+/]\s|^(msg\.)?payload\s*[-+/]|\/(10+|60|1024|3600)$/;
const FILTER_OR_CALL = /\||^\$\w+\(|\.\w+\(.*\)$/;

function adviceFor(name: string): string | undefined {
  const bare = name.replace(/\[".*?"\]/gs, '');
  if (SECTION.test(bare))
    return 'sections are not supported. Give the value a map, or use showWhile';
  if (FILTER_OR_CALL.test(bare))
    return 'filters and functions are not supported. Give the value decimals, or an expression';
  return ARITHMETIC.test(bare)
    ? 'a name is not calculated. Give the value a factor, or an expression'
    : undefined;
}

/** For names that look like another template language. They still work if a message has them. */
export function adviceOn(parts: readonly Part[]): string | undefined {
  const name = namesIn(parts).find(adviceFor);
  return name && `In {{${name}}}, ${adviceFor(name)}`;
}
