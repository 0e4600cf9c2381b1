/** As much of a browser as signing in needs: it keeps cookies for each host name, and follows no redirect unasked. */
export function visitor() {
  const jars = new Map<string, Map<string, string>>();

  async function visit(url: string, { headers = {}, ...options }: any = {}) {
    const { hostname } = new URL(url);
    const jar = jars.get(hostname) ?? new Map();
    jars.set(hostname, jar);
    const cookie = [...jar].map((pair) => pair.join('=')).join('; ');
    const response = await fetch(url, { redirect: 'manual', headers: { cookie, ...headers }, ...options });
    for (const line of response.headers.getSetCookie()) {
      const [, name, value] = /^([^=]+)=([^;]*)/.exec(line);
      if (value) jar.set(name, value);
      else jar.delete(name);
    }
    return response;
  }

  async function post(url: string, body: object) {
    const headers = { 'content-type': 'application/json' };
    return (await visit(url, { method: 'POST', headers, body: JSON.stringify(body) })).json() as any;
  }

  /** Their role at this server, or the code of its refusal. */
  async function role(url: string) {
    const { data, errors } = await post(`${url}/graphql`, { query: '{ viewer { role } }' });
    return data?.viewer.role ?? errors[0].extensions.code;
  }

  return { visit, post, role };
}
