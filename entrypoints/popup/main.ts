import { paintStoredBoard } from '../../components/popup/first-paint';

void paintStoredBoard().finally(() => import('./app'));
