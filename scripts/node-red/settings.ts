import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { LOOPBACK } from './port';
import { FLOW_FILE } from './user-directory';

/** Entries of Node-RED's settings file. They are stored as JSON, so none can be a function. */
export interface NodeRedSettings {
  editorTheme?: object;
  [name: string]: unknown;
}

/** Writes settings for a Node-RED that stays on this computer, and gives the file's path. */
export function writeSettings(directory: string, port: number, extra?: NodeRedSettings): string {
  const settings = {
    flowFile: FLOW_FILE,
    flowFilePretty: true,
    telemetry: { enabled: false, updateNotification: false },
    ...extra,
    // With a catalogue, the editor looks for updates each time that it opens.
    editorTheme: { tours: false, palette: { catalogues: [] }, ...extra?.editorTheme },
    uiHost: LOOPBACK,
    uiPort: port,
  };
  const file = join(directory, 'generated-settings.json');
  writeFileSync(file, JSON.stringify(settings, null, 2));
  return file;
}
