import { mount } from '../../components/common/mount';
import { OptionsPage } from '../../components/options/OptionsPage';

void mount(<OptionsPage />);
