import { defineUnlistedScript } from 'wxt/utils/define-unlisted-script';
import { type ReviewRequest, reviewGame } from '../lib/game/review';

export default defineUnlistedScript(() => {
  self.onmessage = ({ data }: MessageEvent<ReviewRequest>) => self.postMessage(reviewGame(data));
});
