import { Refusal } from '@benchform/form-engine';
import { Controller, HttpCode, Post, Query, Req } from '@nestjs/common';
import type { FastifyRequest } from 'fastify';
import { buffer } from 'node:stream/consumers';
import { authenticate } from '../../identity/access/authenticate';
import { rawBody } from '../../platform/http/raw-body';
import { Needs } from '../../platform/roles';
import { Services } from '../../platform/services';
import { useModel } from './use-model';

const MAX_MEGABYTES = 10;

// The protocol tells the audio's format by the extension of its file name.
const FORMATS = ['webm', 'ogg', 'mp4', 'm4a', 'mp3', 'wav', 'flac'];

@Controller('ai')
export class DictationController {
  constructor(private readonly services: Services) {}

  /** The audio is passed on and not stored. */
  @Post('transcribe')
  @HttpCode(200)
  @Needs('DESIGNER')
  async transcribe(
    @Req() request: FastifyRequest,
    @Query('format') sentFormat: unknown = 'webm',
  ): Promise<{ text: string }> {
    const speechModel = this.services.settings.ai?.speechModel;
    if (!speechModel)
      throw new Refusal(
        'UNAVAILABLE',
        'Dictation is off. An admin turns it on by setting BENCHFORM_AI_SPEECH_MODEL.',
      );
    const format = FORMATS.find((known) => known === sentFormat);
    if (!format) throw new Refusal('BAD_USER_INPUT', `The format must be one of ${FORMATS.join(', ')}.`);
    const model = await useModel(this.services, (await authenticate(request, this.services)).id);
    const audio = await buffer(rawBody(request, MAX_MEGABYTES));
    if (audio.length === 0) throw new Refusal('BAD_USER_INPUT', 'The recording is empty.');
    return { text: await model.transcribe(audio, `dictation.${format}`, speechModel) };
  }
}
