import { msm9223 } from '../lib/chips/msm9223';
import { controllerNode } from './controller/register';

export = controllerNode(msm9223);
