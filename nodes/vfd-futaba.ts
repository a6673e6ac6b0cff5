import { futaba } from '../lib/chips/futaba';
import { controllerNode } from './controller/register';

export = controllerNode(futaba);
