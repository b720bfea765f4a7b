import { StringDecoder } from "node:string_decoder";
import { bytesOf, chunksOf, messagesOf, textOf } from "../../data/input.js";
import type { Contender } from "../contender.js";
import { parserOf, streaming } from "./udsv-parser.js";

export const udsv: Contender = {
  objects(input) {
    const bytes = bytesOf(input);
    const parser = parserOf(input, bytes);
    return (deliver) => deliver(parser.typedObjs(bytes.toString()));
  },
  string(input) {
    const [text, parser] = [textOf(input), parserOf(input, bytesOf(input))];
    return (deliver) => deliver(parser.stringObjs(text));
  },
  typedString(input) {
    const [text, parser] = [textOf(input), parserOf(input, bytesOf(input))];
    return (deliver) => deliver(parser.typedObjs(text));
  },
  untyped(input) {
    const bytes = bytesOf(input);
    const parser = parserOf(input, bytes);
    return (deliver) => deliver(parser.stringObjs(bytes.toString()));
  },
  async stream(input) {
    const chunks = chunksOf(input);
    const parser = parserOf(input, (await chunks[Symbol.asyncIterator]().next()).value);
    return streaming(parser, async function* () {
      const decoder = new StringDecoder();
      for await (const chunk of chunks) yield decoder.write(chunk);
    });
  },
  messages(input) {
    const messages = messagesOf(input);
    const parser = parserOf(input, messages[0]);
    return (deliver) => {
      for (const message of messages) deliver(parser.typedObjs(message.toString()));
    };
  },
};
