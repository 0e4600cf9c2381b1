import { readUuid } from '@benchform/form-engine';
import { Controller, Get, Param, Post, Query, Req, Res } from '@nestjs/common';
import type { FastifyReply, FastifyRequest } from 'fastify';
import { Readable } from 'node:stream';
import { authenticate } from '../../identity/access/authenticate';
import type { File } from '../../platform/database/generated/client';
import { requiredText, shortText } from '../../platform/graphql/text-input';
import { rawBody } from '../../platform/http/raw-body';
import { notFound } from '../../platform/http/refusals';
import { Needs } from '../../platform/roles';
import { Services } from '../../platform/services';
import { attachment, readFile } from './download';
import { storeFile } from './store-file';

const MAX_MEGABYTES = 100;

/** Without its folders, and without what could end a header line or disguise its extension. */
function readName(sent: unknown): string {
  const name =
    typeof sent === 'string' ? sent.replace(/^.*[\\/]/s, '').replace(/[\p{Cc}\p{Bidi_Control}]/gu, ' ') : '';
  return shortText('name', requiredText('name', name));
}

@Controller('files')
export class FilesController {
  constructor(private readonly services: Services) {}

  @Post()
  @Needs('TECHNICIAN')
  async upload(
    @Req() request: FastifyRequest,
    @Query('name') sentName: unknown,
  ): Promise<Pick<File, 'id' | 'name' | 'size' | 'sha256'>> {
    const caller = await authenticate(request, this.services);
    const { id, name, size, sha256 } = await storeFile(
      this.services,
      readName(sentName),
      caller.id,
      rawBody(request, MAX_MEGABYTES),
    );
    return { id, name, size, sha256 };
  }

  /** Always a download, and typed only when it is a plain picture, so nothing uploaded ever runs as our page. */
  @Get(':id')
  @Needs('READER')
  async download(@Param('id') sentId: string, @Res() reply: FastifyReply): Promise<void> {
    const file =
      (await this.services.db.file.findUnique({ where: { id: readUuid(sentId) ?? notFound('file') } })) ??
      notFound('file');
    await reply
      .headers({
        'content-type': file.imageType ?? 'application/octet-stream',
        'content-length': file.size,
        'content-disposition': attachment(file.name),
        'content-security-policy': "sandbox; default-src 'none'",
        'cross-origin-resource-policy': 'same-origin',
        etag: `"${file.sha256}"`,
      })
      .send(Readable.from(readFile(this.services, file), { objectMode: false }));
  }
}
