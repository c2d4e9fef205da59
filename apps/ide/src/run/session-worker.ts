import { Session } from '@socsmith/runtime';
import { expose } from 'comlink';

expose(Session);
