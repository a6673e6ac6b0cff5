import { TEXT_SETTINGS } from '../../lib/text/incoming-text';
import type { Field } from './form/description';

/** For every node that takes text from messages. */
export const TEXT_FIELDS: Field[] = [
  {
    name: 'encoding',
    label: 'Encoding',
    kind: 'text',
    placeholder: 'windows-1252',
    hint: 'For Buffers that are not UTF-8, such as windows-1251, gbk or shift_jis.',
  },
  {
    name: 'decodeEntities',
    label: 'HTML entities',
    kind: 'checkbox',
    caption: 'Show &amp; as &, and the like',
    fallback: TEXT_SETTINGS.decodeEntities.fallback,
    hint: 'For text from a Template node or a web page.',
  },
];
