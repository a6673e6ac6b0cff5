import { nodeOfType } from './common/register-node';
import { runScreen } from './screen/run';

export = nodeOfType('vfd-screen', runScreen);
