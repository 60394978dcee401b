import { mount } from '../../components/common/mount';
import { GamesPage } from '../../components/games/GamesPage';

void mount(<GamesPage />);
