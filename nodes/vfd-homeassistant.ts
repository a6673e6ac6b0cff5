import { nodeOfType } from './common/register-node';
import { runDevice } from './home-assistant/run';

export = nodeOfType('vfd-homeassistant', runDevice);
