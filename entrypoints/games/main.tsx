import { mount } from '../../components/common/page/mount';
import { GamesPage } from '../../components/games/GamesPage';

void mount(<GamesPage />);
