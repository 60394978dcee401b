import { mount } from '../../components/common/mount';
import { Popup } from '../../components/popup/Popup';

void mount(<Popup />);
