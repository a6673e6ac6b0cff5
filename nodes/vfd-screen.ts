import type { NodeAPI } from 'node-red';
import { runningScreensOf } from './admin/screen-routes';
import { nodeOfType } from './common/register-node';
import { runScreen } from './screen/run';

const register = nodeOfType('vfd-screen', runScreen);

export = function registerScreen(RED: NodeAPI): void {
  // A form asks for values before any node is deployed.
  runningScreensOf(RED);
  void register(RED);
};
