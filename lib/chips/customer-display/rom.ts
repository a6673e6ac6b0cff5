import { span, type RomRun } from '../../text/rom';

export const ASCII: readonly RomRun[] = [{ code: 0x20, characters: span(' ', '~') }];

/** Of code page 437, only what looks the same in every font of 5×7 dots. */
export const CODE_PAGE_437: readonly RomRun[] = [
  ...ASCII,
  { code: 0x80, characters: 'ÇüéâäàåçêëèïîìÄÅÉæÆôöòûùÿÖÜ¢£¥' },
  { code: 0xa0, characters: 'áíóúñÑªº¿' },
  { code: 0xab, characters: '½¼¡«»' },
  { code: 0xdb, characters: '█' },
  { code: 0xe0, characters: 'αß' },
  { code: 0xe3, characters: 'πΣσµ' },
  { code: 0xea, characters: 'Ω' },
  { code: 0xf1, characters: '±≥≤' },
  { code: 0xf6, characters: '÷' },
  { code: 0xf8, characters: '°' },
  { code: 0xfd, characters: '²' },
];
