import { Replayer } from '@socsmith/runtime';
import { expose } from 'comlink';

expose(new Replayer());
