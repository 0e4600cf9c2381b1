import { Agent, request } from 'node:http';

const agent = new Agent({ keepAlive: true });

/** JSON out and JSON back. `fetch` would use much of the processor that the servers are measured on. */
export function post(url, token, body): Promise<any> {
  const headers = { 'content-type': 'application/json', authorization: `Bearer ${token}` };
  return new Promise<string>((resolve, reject) => {
    const read = (response) => {
      const chunks = [];
      response
        .on('data', (chunk) => chunks.push(chunk))
        .on('end', () => resolve(Buffer.concat(chunks).toString()));
    };
    request(url, { method: 'POST', agent, headers }, read).on('error', reject).end(JSON.stringify(body));
  }).then(JSON.parse);
}

/** Gives a function that runs one operation with an API token of `role`, which the server looks up each time. */
export async function operation(api, role, query) {
  const { secret } = await api.createApiToken({ name: 'Benchmark', role });
  return async (variables) => {
    const { data, errors } = await post(`${api.url}/graphql`, secret, { query, variables });
    if (errors) throw new Error(errors[0].message);
    return Object.values<any>(data)[0];
  };
}
