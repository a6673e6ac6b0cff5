// Preload this to take from a Node.js what one built with small-icu lacks.

// The real one constructs, and then ends the process.
Intl.Segmenter.prototype.segment = () => process.exit(139);

globalThis.TextDecoder = class extends TextDecoder {
  constructor(...parameters) {
    super(...parameters);
    if (!this.encoding.startsWith('utf-')) {
      throw new RangeError(`The "${this.encoding}" encoding is not supported`);
    }
  }
};

const { supportedLocalesOf } = Intl.DateTimeFormat;
Intl.DateTimeFormat.supportedLocalesOf = (locales) =>
  supportedLocalesOf(locales).filter((locale) => /^en\b/.test(locale));
