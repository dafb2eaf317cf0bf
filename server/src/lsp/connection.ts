import {
  createConnection,
  ErrorCodes,
  Message,
  ProposedFeatures,
  ResponseError,
  StreamMessageWriter,
  type Connection,
  type MessageReader,
  type MessageStrategy,
  type MessageWriter,
  type ResponseMessage,
} from 'vscode-languageserver/node.js';

/** Lets through only what LSP allows before `initialize` and after `shutdown`. Other requests get an error. */
function lifecycle(writer: MessageWriter): MessageStrategy {
  let phase: 'new' | 'serving' | 'shut down' = 'new';
  const refusalOf = (method: string): ResponseError | undefined => {
    if (phase === 'shut down') return new ResponseError(ErrorCodes.InvalidRequest, 'The server has been shut down.');
    if ((phase === 'new') === (method === 'initialize')) return undefined;
    return phase === 'new'
      ? new ResponseError(ErrorCodes.ServerNotInitialized, 'The first request must be `initialize`.')
      : new ResponseError(ErrorCodes.InvalidRequest, 'The server is initialized already.');
  };
  return {
    handleMessage(message, next) {
      if (Message.isRequest(message)) {
        const refusal = refusalOf(message.method);
        if (refusal) {
          const response: ResponseMessage = { jsonrpc: message.jsonrpc, id: message.id, error: refusal.toJson() };
          return void writer.write(response).catch(console.error);
        }
        phase = message.method === 'shutdown' ? 'shut down' : 'serving';
      }
      if (!Message.isNotification(message) || phase === 'serving' || message.method === 'exit') next(message);
    },
  };
}

/**
 * LSP on standard input and output. The connection ends the process when the input closes or the client's process is
 * gone, and runs end with it, since they are threads.
 */
export function connectToClient(): Connection {
  const writer = new StreamMessageWriter(process.stdout);
  // It takes a stream beside a writer, though its types do not say so, and it sees the end only of a stream.
  const input = process.stdin as unknown as MessageReader;
  return createConnection(ProposedFeatures.all, input, writer, { messageStrategy: lifecycle(writer) });
}
