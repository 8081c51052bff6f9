import { Component } from 'react';
import type { ReactNode } from 'react';
import { messageOf } from '../../base/format';
import { downloadProject } from '../projects/projectActions';
import { Button } from '../widgets/Button';

/** Should the page itself fail, the work can still be taken away. */
export class Safeguard extends Component<{ children: ReactNode }, { failure?: string }> {
  override state: { failure?: string } = {};

  static getDerivedStateFromError(error: unknown): { failure: string } {
    return { failure: messageOf(error) };
  }

  override render(): ReactNode {
    if (this.state.failure === undefined) return this.props.children;
    return (
      <main className="empty paper blank">
        <div className="card form" role="alert">
          <h1>Greenbar has hit a fault</h1>
          <p>{this.state.failure}</p>
          <div className="actions">
            <Button onPress={downloadProject}>Download my project</Button>
            <Button look="primary" onPress={() => location.reload()}>
              Reload
            </Button>
          </div>
        </div>
      </main>
    );
  }
}
