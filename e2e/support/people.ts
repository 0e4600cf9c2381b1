import { invite, PASSWORD } from './browser';

const SIGN = `mutation($input: SignFormInput!) { signForm(input: $input) { meaning revision signerName contentHash supersededBy } }`;

/** A new user, signed in, who calls the API with their cookie. */
export async function person(admin, role: string, name?: string) {
  const user = await invite(admin, role, name);
  const post = (path, body, headers = {}) =>
    fetch(admin.url + path, {
      method: 'POST',
      headers: { 'content-type': 'application/json', ...headers },
      body: JSON.stringify(body),
    });
  const redeemed = await post('/auth/redeem', { secret: user.secret, password: PASSWORD });
  const [cookie] = redeemed.headers.get('set-cookie').split(';');

  async function query(text: string, variables = {}) {
    const { data, errors } = (await (
      await post('/graphql', { query: text, variables }, { cookie })
    ).json()) as any;
    if (errors) throw Object.assign(new Error(errors[0].message), errors[0].extensions);
    return data;
  }
  const sign = async ({ id, revision, namedHash = undefined }, meaning: string, proof = PASSWORD) =>
    (await query(SIGN, { input: { formId: id, revision, namedHash, meaning, proof } })).signForm;
  const save = async (input) =>
    (await query('mutation($input: SaveFormInput!) { saveForm(input: $input) { id revision } }', { input }))
      .saveForm;
  return { ...user, query, sign, save };
}

/** Calls a mutation that takes a user's id. */
export const changeUser = (admin, name: string, id: string, more = '') =>
  admin.query(`mutation { ${name}(id: "${id}" ${more}) { __typename } }`);
