import 'graphiql/setup-workers/vite';
import 'graphiql/style.css';
import { createTransport } from '@graphiql/toolkit';
import { GraphiQL } from 'graphiql';
import { type ReactNode, useMemo } from 'react';

const FIRST_QUERY = `# Ctrl-Enter runs the operation.
query Templates {
  viewer {
    name
    role
  }
  formTemplates(first: 10) {
    nodes {
      name
      latestPublished {
        id
      }
    }
  }
}
`;

const FIRST_TYPED_QUERY = `# Ctrl-Space lists the template's fields.
query Forms {
  forms(first: 10) {
    nodes {
      name
      values {
        __typename
      }
    }
  }
}
`;

const TEMPLATE = new URLSearchParams(location.search).get('template');

export default function Editor({ token }: { readonly token: string }): ReactNode {
  const transport = useMemo(
    () =>
      createTransport({
        url: TEMPLATE ? `/graphql/templates/${encodeURIComponent(TEMPLATE)}` : '/graphql',
        headers: { authorization: `Bearer ${token}` },
        enableIncrementalDelivery: false,
      }),
    [token],
  );
  return (
    <GraphiQL
      transport={transport}
      defaultQuery={TEMPLATE ? FIRST_TYPED_QUERY : FIRST_QUERY}
      isHeadersEditorEnabled={false}
      brand="Benchform API"
    />
  );
}
